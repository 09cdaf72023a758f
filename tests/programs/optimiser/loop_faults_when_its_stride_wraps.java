class Main {
    public static void main(String[] args) {
        int[] a = new int[args.length + 7];
        int stride = 2147483647 - args.length;
        int i = 1;
        while (i < a.length) {
            System.out.println(a[i]);
            i = i + stride;
        }
    }
}

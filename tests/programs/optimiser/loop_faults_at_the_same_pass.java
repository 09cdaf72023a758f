class Main {
    public static void main(String[] args) {
        int[] a = new int[args.length + 7];
        int i = 0;
        while (i <= a.length) {
            System.out.println(i);
            a[i] = i; //~ REMARK index check moved out of the loop
            i = i + 1;
        }
    }
}

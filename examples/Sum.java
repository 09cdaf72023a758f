class Sum {
    public static void main(String[] args) {
        int[] a = new int[args.length + 3];
        a[2] = 40;
        System.out.println(a[args.length + 2] + 2);
    }
}

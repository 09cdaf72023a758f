class Main {
    static int[] shared;
    static int read(int[] a, int depth) {
        if (depth == 0) return a[0];
        return read(a, depth - 1) + 1;
    }
    static int bump(int depth) {
        if (depth > 0) return bump(depth - 1) + 1;
        shared[0] = shared[0] + 1;
        return 0;
    }
    public static void main(String[] args) {
        int[] own = new int[1];
        int[] apart = new int[1];
        shared = own;
        if (args.length > 0) shared = new int[1];
        int i = 0;
        while (i < 6) {
            int before = read(own, i);
            apart[0] = apart[0] + own[0];
            bump(i);
            System.out.println(before + " " + read(own, i) + " " + own[0] + " " + apart[0]);
            i = i + 1;
        }
    }
}

class Main {
    public static void main(String[] args) {
        System.out.println(
            ratio(
                same(1),
                same(args.length)
            )
        );
    }

    static int same(int n) { return n; }

    static int ratio(int a, int b) {
        return 1
            + same(a)
            /
            same(b)
            + 2;
    }
}

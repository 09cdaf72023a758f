class Main {
    public static void main(String[] args) {
        int one = 1 + args.length;
        show(7, 2 * one);
        show(-7, 2 * one);
        show(7, -2 * one);
        show(-7, -2 * one);
        show(0, -5 * one);
        System.out.println(-7 / 2 + " " + -7 % 2 + " " + 7 % -2);
        System.out.println(-9 * one / 4 + " " + -9 * one % 4 + " " + -9L * one / 8 + " " + -9L * one % 8);
    }

    static void show(int a, int b) {
        System.out.println(a + " by " + b + ": " + a / b + " rest " + a % b);
    }
}

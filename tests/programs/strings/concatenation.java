class Main {
    public static void main(String[] args) {
        int one = 1 + args.length;
        String none = null;
        System.out.println(one + 2 + "x" + one + 2);
        System.out.println(1 + 2 + "x" + 1 + 2 + (1 + 2));
        System.out.println(one + 0.5 + "|" + one * 5000000000L + "|" + (one > 0) + "|" + -2147483648 * one);
        System.out.println(none + none);
        System.out.println(null + "|" + null + "|" + none + one);
        System.out.println((none + "").length());
    }
}

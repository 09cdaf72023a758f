class Main {
    public static void main(String[] args) {
        double zero = args.length;
        double nan = zero / zero;
        System.out.println(nan + " " + 1 / zero + " " + -1 / zero + " " + (1 / zero - 1 / zero));
        System.out.println(-zero + " " + (0 - zero) + " " + (-zero + 0) + " " + 1 / -zero + " " + nan * 0);
        compare(nan, nan);
        compare(nan, 1);
        compare(1, nan);
        compare(zero, -zero);
        System.out.println((0.0 / 0 == 0.0 / 0) + " " + (0.0 / 0 != 0.0 / 0) + " " + (0.0 == -0.0));
        if (!(nan < 1) && !(nan >= 1)) System.out.println("unordered");
    }

    static void compare(double a, double b) {
        System.out.println((a < b) + " " + (a <= b) + " " + (a > b) + " " + (a >= b) + " " + (a == b) + " " + (a != b));
    }
}

class Main {
    public static void main(String[] args) {
        double zero = args.length;
        System.out.println(5.5 % 2 + " " + -5.5 % 2 + " " + 1.0 % 0.0);
        show(5.5 + zero, 2);
        show(-5.5 + zero, 2);
        show(5.5 + zero, -2);
        show(-4 + zero, 2);
        show(1 + zero, 0.1);
        show(1e300 + zero, 7);
        show(1 + zero, 1.5e-323);
        show(3, zero);
        show(3, 1 / zero);
        show(1 / zero, 3);
    }

    static void show(double a, double b) {
        System.out.println(a + " % " + b + " = " + a % b);
    }
}

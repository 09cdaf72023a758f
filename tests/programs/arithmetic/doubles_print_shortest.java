// JDK 18 and earlier print some of these with more digits than they need.
class Main {
    public static void main(String[] args) {
        double one = 1 + args.length;
        show(one * 100);
        show(one / 3);
        show(one * 0.1 + 0.2);
        show(one * 0.001);
        show(one * 0.000999);
        show(one * 9999999);
        show(one * 10000000);
        show(one * -123456789.125);
        show(one * 2e23);
        show(one * 1e23);
        show(one * 2.82879384806159E17);
        show(one * 1.7976931348623157e308);
        show(one * 2.2250738585072014e-308);
        show(one * 4.9e-324);
        show(one * 1e-323);
        System.out.println("folded: " + 1e7 + " " + 0.001 + " " + 1.0E-4 + " " + 4.9e-324 + " " + -0.0);
    }

    static void show(double x) {
        System.out.print(x);
        System.out.println(" " + x);
    }
}

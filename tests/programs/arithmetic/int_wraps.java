// Each operation appears twice: once for the constant folder, and once on values known only at run time.
class Main {
    public static void main(String[] args) {
        int max = 2147483647 + args.length;
        int min = -2147483648 + args.length;
        System.out.println((2147483647 + 1) + " " + (max + 1));
        System.out.println((-2147483648 - 1) + " " + (min - 1));
        System.out.println(2147483647 * 2147483647 + " " + max * max);
        System.out.println(-(-2147483648) + " " + -min);
        System.out.println((2147483647 + 1 > 2147483647) + " " + (max + 1 > max));
        System.out.println(2147483647 * 2 / 2 + " " + max * 2 / 2);

        // This loop ends only because the counter wraps.
        int steps = 0;
        int i = max - 5;
        while (i > 0) {
            i = i + 1;
            steps = steps + 1;
        }
        System.out.println(steps);
    }
}

class Main {
    public static void main(String[] args) {
        long max = 9223372036854775807L + args.length;
        System.out.println(max + 1);
        System.out.println(-(max + 1));
        System.out.println(max * max);
        System.out.println(max + 1 < max);
        System.out.println(4294967296L + args.length == 0);
        long factorial = 1;
        int n = 1;
        while (n <= 22) {
            factorial = factorial * n;
            if (n >= 20) System.out.println(n + "! = " + factorial);
            n = n + 1;
        }
    }
}

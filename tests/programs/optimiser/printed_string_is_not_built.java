class Main {
    static int noisy(int n) {
        System.out.println("noisy");
        return n;
    }
    public static void main(String[] args) {
        int n = args.length;
        String none = null;
        System.out.println("n=" + noisy(n) + none + null + 0.5 + (n == 0)); //~ REMARK allocation removed
        String twice = "n=" + n; //~ NO-REMARK allocation removed
        System.out.println(twice);
        System.out.println(twice.length());
        String early = "was " + n;
        n = n + 1;
        System.out.println(early);
        System.out.println("never shown " + 1 / (n - 1));
    }
}

class Main {
    public static void main(String[] args) {
        Main nobody = null;
        nobody.ignore(say(1), "text", new long[0]);
    }

    static int say(int n) { System.out.println(n); return n; }
    void ignore(int n, String text, long[] values) {}
}

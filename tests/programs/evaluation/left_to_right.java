class Main {
    static int shared;

    public static void main(String[] args) {
        System.out.println(say(1) - say(2) * say(3));
        System.out.println(receiver().join(say(4), say(5)));
        System.out.println(new int[say(2)][say(3)].length);

        // An operand keeps the value that it had when its turn came.
        int x = 1;
        System.out.println(x + (x = 10) + x);
        System.out.println(new Main().join(x, x = 20));
        System.out.println(shared + bump() + shared);
        System.out.println("" + shared + bump() + shared);
    }

    static int say(int n) { System.out.print("<" + n + ">"); return n; }
    static Main receiver() { System.out.print("<receiver>"); return new Main(); }
    static int bump() { shared = shared + 100; return 1; }
    String join(int a, int b) { return a + "," + b; }
}

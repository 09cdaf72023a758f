class Main {
    public static void main(String[] args) {
        System.out.println(say("a", false) && say("b", true));
        System.out.println(say("a", true) || say("b", true));
        System.out.println(say("a", false) || say("b", true) && say("c", false));
        System.out.println(!(say("a", true) && say("b", false)) == say("c", true));
        System.out.println(say("a", true) && false);
        System.out.println(say("a", false) || true);

        int[] none = null;
        System.out.println(none != null && none[0] > 0);
        System.out.println(args.length == 0 || 1 / args.length > 0);
        int n;
        if (args.length == 0 && (n = 5) > 0) System.out.println(n);
    }

    static boolean say(String name, boolean value) { System.out.print(name + " "); return value; }
}

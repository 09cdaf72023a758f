class Main {
    static String field = "a" + "b";

    public static void main(String[] args) {
        String a = "a";
        String ab = "ab";
        System.out.println("literal " + (ab == "ab") + " " + (ab == Other.text()) + " " + (ab == field));
        System.out.println("constant " + (ab == "a" + "b") + " " + ("a1" == "a" + (3 - 2)));
        System.out.println("converted " + ("true1.5" == "" + (1 < 2) + 1.5));

        // A variable is no constant, however plain its value, and neither is `null`.
        System.out.println("computed " + (ab == a + "b") + " " + (a + "b" == a + "b"));
        System.out.println("empty " + (ab == ab + "") + " " + (ab == "" + ab));
        System.out.println("null " + ("anull" == "a" + null) + " " + (ab != null));
        String made = a + "b";
        String alias = made;
        System.out.println("alias " + (made == alias));
    }
}

class Other { static String text() { return "ab"; } }

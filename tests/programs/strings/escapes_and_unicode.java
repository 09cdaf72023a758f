class Main {
    public static void main(String[] args) {
        System.out.println("tab\t|quote\"|apostrophe\'|backslash\\|octal\101\60|%d %s\nnext line");
        System.out.println("// not a comment /* nor this */");
        System.out.println("\b\f\r\0".length() + " " + "a\0b".length() + " " + "".length());

        // A length counts UTF-16 units, not bytes and not characters.
        String mixed = "é→😀";
        System.out.println(mixed + " " + mixed.length() + " " + (mixed + args.length + mixed).length());
        System.out.println("\u00e9" == "é");
    }
}

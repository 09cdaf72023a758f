//@ dialect: psu
class Tokens {
    public static void main(String[] args) {
        int Case2 = 017; // Octal.
        int case2 = 0X1f; /* Hex; /* does not nest. */
        System.out.println(Case2 + case2);
        System.out.println(2147483647);
        System.out.println(-3);
        System.out.println(.5 + 12.25 + 123.);
        System.out.println("");
        System.out.println("a\n\");
    }
}

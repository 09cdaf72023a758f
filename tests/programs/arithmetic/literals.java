class Main {
    public static void main(String[] args) {
        System.out.println(0 + " " + 00 + " " + 017 + " " + 037777777777);
        System.out.println(0x1f + " " + 0XAB + " " + 0x7fffffff + " " + 0x80000000 + " " + 0xFFFFFFFF);
        System.out.println(0xFFFFFFFFL + " " + 0xFFFFFFFFFFFFFFFFL + " " + 0777L + " " + 5l);
        System.out.println(1. + " " + .5 + " " + 1e3 + " " + 25E-1 + " " + 1.5e+2 + " " + 2d + " " + 09.5);
    }
}

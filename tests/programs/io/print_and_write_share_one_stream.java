class Main {
    public static void main(String[] args) {
        String none = null;
        System.out.print(1);
        System.out.print(-2L);
        System.out.print(3.0);
        System.out.print(true);
        System.out.print(none);
        System.out.println();
        System.out.println(none);
        System.out.write(72);
        // Only the low byte counts.
        System.out.write(256 + 105);
        System.out.flush();
        System.out.write(0xC3);
        System.out.write(0xA9 - 256);
        System.out.print(" and no newline at the end");
    }
}

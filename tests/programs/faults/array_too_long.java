class Main {
    public static void main(String[] args) {
        System.out.println(new long[2147483647].length);
    }
}

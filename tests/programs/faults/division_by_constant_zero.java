class Main {
    public static void main(String[] args) {
        System.out.print("no newline before the fault");
        int unused = 1 / 0;
    }
}

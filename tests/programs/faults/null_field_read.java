class Main {
    Main next;
    int value;

    public static void main(String[] args) {
        Main list = new Main();
        list.next = new Main();
        System.out.println(list.third());
    }

    int third() { return next.next.value; }
}

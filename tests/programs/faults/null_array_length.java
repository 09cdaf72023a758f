class Main {
    static int[] cells;

    public static void main(String[] args) {
        System.out.println(cells.length);
    }
}

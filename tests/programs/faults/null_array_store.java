class Main {
    public static void main(String[] args) {
        boolean[][] rows = new boolean[2][];
        int row = 1;
        rows[row][-1] = true;
    }
}

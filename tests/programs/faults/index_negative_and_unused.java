class Main {
    public static void main(String[] args) {
        double[][] grid = new double[2][4];
        double unused = grid[1][args.length - 1];
        System.out.println("not reached");
    }
}

class Main {
    public static void main(String[] args) {
        long[][][] cube = new long[2][3][4];
        cube[1][2][3] = 5;
        System.out.println(cube.length + " " + cube[0].length + " " + cube[0][0].length);
        System.out.println(cube[1][2][3] + " " + cube[0][2][3] + " " + (cube[0] == cube[1]));

        int[][][] partial = new int[2][3][];
        System.out.println(partial[1].length + " " + (partial[1][2] == null) + " " + new int[0][7].length);

        int[][] pascal = new int[6][];
        int row = 0;
        while (row < pascal.length) {
            pascal[row] = new int[row + 1];
            pascal[row][0] = pascal[row][row] = 1;
            int i = 1;
            while (i < row) {
                pascal[row][i] = pascal[row - 1][i - 1] + pascal[row - 1][i];
                i = i + 1;
            }
            row = row + 1;
        }
        System.out.println(pascal[5][2] + " " + pascal[5].length);
    }
}

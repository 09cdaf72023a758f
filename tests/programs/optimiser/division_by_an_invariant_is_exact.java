class Main {
    public static void main(String[] args) {
        int[] values = new int[10];
        values[0] = 1;
        values[1] = -1;
        values[2] = 7;
        values[3] = -7;
        values[4] = 65536;
        values[5] = 2147483646;
        values[6] = 2147483647;
        values[7] = -2147483647;
        values[8] = -2147483648;
        int i = 0;
        while (i < values.length) {
            int divisor = values[i];
            int j = 0;
            while (j < values.length) {
                System.out.print(values[j] / divisor + ":" + values[j] % divisor + " ");
                j = j + 1;
            }
            System.out.println("end");
            i = i + 1;
        }
    }
}

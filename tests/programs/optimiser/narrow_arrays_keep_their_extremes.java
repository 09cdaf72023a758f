class Main {
    public static void main(String[] args) {
        int n = args.length + 8;
        int[] bytes = new int[n];
        int[] overByte = new int[n];
        int[] underByte = new int[n];
        int[] shorts = new int[n];
        int[] overShort = new int[n];
        long[] ints = new long[n];
        long[] overInt = new long[n];
        int[] counts = new int[n];
        int i = 0;
        while (i < 1000) {
            int at = i % n;
            int bit = i % 2;
            bytes[at] = bit * 255 - 128;
            overByte[at] = bit * 128;
            underByte[at] = bit * -129;
            shorts[at] = bit * 65535 - 32768;
            overShort[at] = bit * 32768;
            ints[at] = bit * 4294967295L - 2147483648L;
            overInt[at] = bit * 2147483648L;
            counts[at] = counts[at] + 300;
            i = i + 1;
        }
        i = n - 2;
        while (i < n) {
            System.out.println(bytes[i] + " " + overByte[i] + " " + underByte[i] + " " + shorts[i]);
            System.out.println(overShort[i] + " " + ints[i] + " " + overInt[i] + " " + counts[i]);
            i = i + 1;
        }
    }
}

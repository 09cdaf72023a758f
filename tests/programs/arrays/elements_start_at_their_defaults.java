class Main {
    public static void main(String[] args) {
        // Each round dirties its arrays, in case the next one is given the same memory.
        int round = 0;
        while (round < 3) {
            int last = round * round * 5000 + args.length;
            int[] ints = new int[last + 1];
            long[] longs = new long[last + 1];
            double[] doubles = new double[last + 1];
            boolean[] flags = new boolean[last + 1];
            String[] texts = new String[last + 1];
            System.out.println(ints[0] + " " + longs[0] + " " + doubles[last] + " " + flags[last] + " " + texts[0]);
            doubles[last] = longs[0] = ints[0] = -1;
            flags[last] = true;
            texts[0] = "used";
            System.out.println(ints[0] + " " + longs[0] + " " + doubles[last] + " " + flags[last] + " " + texts[0]);
            round = round + 1;
        }
        System.out.println(new int[0].length + " " + (new int[0] == new int[0]));
    }
}

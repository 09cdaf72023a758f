class Main {
    public static void main(String[] args) {
        // Copying an array onto itself must carry each new element into the next step.
        int[] a = new int[100 + args.length];
        shiftAndAdd(a, a);
        int[] b = new int[a.length];
        shiftAndAdd(new int[a.length], b);
        System.out.println(a[99] + " " + b[99]);

        int[][] rows = new int[2][2];
        rows[1] = rows[args.length];
        rows[0][1] = 3;
        rows[1][1] = rows[1][1] + 4;
        System.out.println(rows[0][1]);
    }

    static void shiftAndAdd(int[] from, int[] to) {
        int i = 1;
        while (i < to.length) {
            to[i] = from[i - 1] + 1;
            i = i + 1;
        }
    }
}

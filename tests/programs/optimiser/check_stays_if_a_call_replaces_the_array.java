class Main {
    public static void main(String[] args) {
        new Buffer().run(args.length + 6);
    }
}
class Buffer {
    int[] cells;
    int calls;
    int count(int depth) {
        calls = calls + 1;
        if (depth == 0) return calls;
        return count(depth - 1) + 1;
    }
    int shrink(int depth) {
        if (depth > 0) return shrink(depth - 1) + 1;
        cells = new int[cells.length - 1];
        return 0;
    }
    void run(int n) {
        cells = new int[n + n / 3];
        int i = 0;
        while (i < n) {
            System.out.println(count(i));
            System.out.println(cells[i] + calls); //~ REMARK index check moved out of the loop
            i = i + 1;
        }
        i = 0;
        while (i < n) {
            System.out.println(shrink(i));
            System.out.println(cells[i]); //~ REMARK index check kept
            i = i + 1;
        }
    }
}

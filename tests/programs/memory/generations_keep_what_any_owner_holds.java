class Main {
    static int[] best;
    public static void main(String[] args) {
        Holder holder = new Holder();
        int[] row = new int[args.length + 2000];
        int[] previous = row;
        int i = 1;
        while (i < 300) {
            int[] next = new int[row.length]; //~ REMARK once a later pass has replaced it
            next[0] = row[0] + previous[0] % 7 + i;
            previous = row;
            row = next;
            if (i == 100) best = previous;
            if (i % 120 == 0) holder.row = row;
            i = i + 1;
        }
        System.out.println(row[0] + " " + previous[0] + " " + best[0] + " " + holder.row[0]);
    }
}
class Holder { int[] row; }

class Main {
    public static void main(String[] args) {
        Pair pair = new Pair();
        pair.early = new int[2];
        System.out.println(pair.sum(3, false));
        pair.late = new int[5];
        System.out.println(pair.sum(3, true));
        Pair other = new Pair();
        other.early = new int[1];
        System.out.println(other.sum(3, true));
    }
}
class Pair {
    int[] early;
    int[] late;
    int sum(int depth, boolean both) {
        if (depth > 0) return 1 + sum(depth - 1, both);
        int total = early.length; //~ REMARK null check removed
        if (both) total = total + late.length; //~ NO-REMARK null check removed
        return total;
    }
}

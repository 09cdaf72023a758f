class Main {
    static int pass(Box in, Box out, Box keeper, int n) {
        if (n > 100) return pass(in, out, keeper, n - 100) + 1;
        in.content = new int[n];
        in.content[0] = n;
        if (n == 3) keeper.content = out.content;
        return 0;
    }
    public static void main(String[] args) {
        Box keeper = new Box();
        int i = 1;
        while (i < 9) {
            Box both = new Box();
            pass(both, both, keeper, i + 200);
            i = i + 1;
        }
        System.out.println(keeper.content[0]);
    }
}
class Box { int[] content; }

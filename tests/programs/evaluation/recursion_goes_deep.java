class Main {
    public static void main(String[] args) {
        System.out.println(new Main().descend(100000 + args.length));
    }

    long descend(int depth) {
        if (depth == 0) return 1;
        return (descend(depth - 1) * 31 + depth) % 1000000007;
    }
}

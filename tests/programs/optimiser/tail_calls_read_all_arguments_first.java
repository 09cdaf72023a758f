class Main {
    static int rotate(int n, int a, int b, int c) {
        if (n == 0) return a * 100 + b * 10 + c;
        return rotate(n - 1, b, c, a);
    }
    static int notLast(int n) {
        if (n == 0) return 0;
        int rest = notLast(n - 1);
        System.out.println(n);
        return rest;
    }
    static int dropsResult(int n) {
        if (n > 0) dropsResult(n - 1);
        return n;
    }
    public static void main(String[] args) {
        System.out.println(rotate(args.length + 1000, 1, 2, 3));
        System.out.println(notLast(3) + dropsResult(5));
        Link first = new Link();
        first.next = new Link();
        first.next.next = new Last();
        System.out.println(first.depth(0));
    }
}
class Link {
    Link next;
    int depth(int soFar) { return next.depth(soFar + 1); }
}
class Last extends Link {
    int depth(int soFar) { return soFar; }
}

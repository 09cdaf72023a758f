// A tail call, which an optimiser would gladly turn into an endless loop.
class Main {
    public static void main(String[] args) {
        System.out.println("before");
        System.out.println(new Main().forever(0));
    }

    int forever(int n) { return forever(n + 1); }
}

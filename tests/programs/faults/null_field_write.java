class Main {
    int value;

    public static void main(String[] args) {
        find(7).value = say(1);
    }

    static Main find(int key) { return null; }
    static int say(int n) { System.out.println(n); return n; }
}

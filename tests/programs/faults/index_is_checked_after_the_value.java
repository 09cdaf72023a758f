class Main {
    public static void main(String[] args) {
        int[] empty = new int[0];
        empty[say(0)] = say(1);
    }

    static int say(int n) { System.out.println(n); return n; }
}

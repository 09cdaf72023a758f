// Every size is evaluated and checked, although no row would be made.
class Main {
    public static void main(String[] args) {
        int[][][] cube = new int[say(0)][say(-3)][say(2)];
    }

    static int say(int n) { System.out.println(n); return n; }
}

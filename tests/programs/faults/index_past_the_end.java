// The rounds before the fault must run and print, even where the check is moved out of the loop.
class Main {
    public static void main(String[] args) {
        new Walker().start(new int[3]);
    }
}

class Base {
    void walk(int[] cells, int count) {
        int i = 0;
        while (i <= count) {
            System.out.print(i + " ");
            cells[i] = i;
            i = i + 1;
        }
    }
}

class Walker extends Base {
    void start(int[] cells) {
        walk(cells, cells.length);
    }
}

class Stack {
    public static void main(String[] args) {
        Pile pile = new Pile();
        pile.init(3);
        int i = 0;
        while (i < 3) {
            int square = i * i;
            pile.push(square + 10);
            i = i + 1;
        }
        System.out.println(pile.count);
    }
}

class Pile {
    int[] items;
    int count;
    String name;
    Pile next;
    boolean isOpen;

    void init(int size) {
        items = new int[size];
        name = "plates";
        isOpen = true;
    }

    void push(int item) {
        int slot = count;
        items[slot] = item;
        count = slot + 1;
    }
}

//@ dialect: psu
class Counter {
    int step = 2;
    int count = step * 5;
    boolean[] seen = new boolean[4];
    Counter next;

    public void advance() {
        if (count > 100) return;
        count = count + this.step;
    }

    public boolean isEven(int n) {
        if (n == 0) return true;
        return isOdd(n - 1);
    }

    public boolean isOdd(int n) { return n != 0 && isEven(n - 1); }

    public int shadow() {
        int step = step + 1;
        return step;
    }
}

class Start {
    public int helper() { return 7 / 2; }

    public static void main(String[] args) {
        Counter counter = new Fast();
        Counter same = counter;
        Start start = new Start();
        double[] halves = new double[2];
        counter.next = new Counter();
        counter.advance();
        counter.next.advance();
        counter.next.seen[1] = true;
        halves[1] = start.helper() / 2.0;
        System.out.println(counter.count);
        System.out.println(counter.next.count);
        System.out.println(counter.next.seen[1] && !counter.next.seen[0]);
        System.out.println(counter == same || 1 / halves[0] < 0);
        System.out.println(1 < 2 == counter.isEven(4));
        System.out.println();
        System.out.println(halves[1]);
        System.out.println(counter.shadow());
        while (counter.count >= 0) { counter.count = counter.count - 20; }
        System.out.println(-counter.count);
    }
}

class Fast extends Counter {
    int step = 9;

    public void advance() { count = count + step; }
}

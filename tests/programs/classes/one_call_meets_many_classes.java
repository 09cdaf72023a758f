class Main {
    public static void main(String[] args) {
        Step[] steps = new Step[6];
        steps[0] = new Step();
        steps[1] = new Add();
        steps[2] = new Twice();
        steps[3] = new AddMore();
        steps[4] = new Negate();
        steps[5] = new TwiceAgain();
        int value = 1;
        int i = args.length;
        while (i < 12) {
            value = steps[i % steps.length].apply(value);
            System.out.print(value + " ");
            i = i + 1;
        }
        System.out.println();
    }
}

class Step { int apply(int x) { return x; } }
class Add extends Step { int amount() { return 3; } int apply(int x) { return x + amount(); } }
class Twice extends Step { int apply(int x) { return x * 2; } }
class AddMore extends Add { int amount() { return 100; } }
class Negate extends Twice { int apply(int x) { return -x; } }
class TwiceAgain extends Twice {}
class NeverMade extends Add { int amount() { return 0; } }

class Main {
    public static void main(String[] args) {
        Printer printer = new FancyPrinter();
        Animal disguised = new Dog();
        System.out.println(printer.show(1) + " " + printer.show(1L) + " " + printer.show(1.0));
        System.out.println(new FancyPrinter().show(1));
        System.out.println(printer.show(disguised) + " " + printer.show(new Dog()) + " " + printer.show(new Puppy()));
        System.out.println(printer.show(new Puppy[0]) + " " + printer.show(true));
        System.out.println(pick(null) + " " + pick(1, 2) + " " + pick(1, 2.0));
    }

    static String pick(Animal a) { return "Animal"; }
    static String pick(Dog d) { return "Dog"; }
    static String pick(int a, long b) { return "int,long"; }
    static String pick(long a, double b) { return "long,double"; }
}

class Animal {}
class Dog extends Animal {}
class Puppy extends Dog {}

class Printer {
    String show(long x) { return "long"; }
    String show(double x) { return "double"; }
    String show(boolean x) { return "boolean"; }
    String show(Animal x) { return "Animal"; }
    String show(Dog x) { return "Dog"; }
    String show(Animal[] x) { return "Animal[]"; }
}

class FancyPrinter extends Printer {
    String show(int x) { return "fancy-int"; }
    String show(Animal x) { return "fancy-Animal"; }
}

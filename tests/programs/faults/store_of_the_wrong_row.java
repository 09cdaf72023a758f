class Main {
    public static void main(String[] args) {
        Animal[][] rows = new Dog[1][1];
        rows[0] = new Animal[1];
    }
}

class Animal {}
class Dog extends Animal {}

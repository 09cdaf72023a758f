class Main {
    public static void main(String[] args) {
        Animal[] animals = new Dog[2];
        put(animals, new Dog());
        System.out.println("a dog fits");
        put(animals, new Cat());
    }

    static void put(Animal[] animals, Animal animal) {
        animals[1] = animal;
    }
}

class Animal {}
class Dog extends Animal {}
class Cat extends Animal {}

class Main {
    public static void main(String[] args) {
        Dog[] dogs = new Dog[2];
        Animal[] animals = dogs;
        dogs[0] = new Dog();
        animals[args.length] = new Puppy();
        System.out.println(dogs[0].sound() + " " + (animals == dogs));
        animals[0] = null;
        System.out.println(dogs[0] == null);

        Animal[][] kennels = new Dog[2][1];
        kennels[0] = new Puppy[3];
        kennels[1][0] = new Dog();
        System.out.println(kennels[0].length + " " + kennels[1][0].sound());
    }
}

class Animal { String sound() { return "..."; } }
class Dog extends Animal { String sound() { return "woof"; } }
class Puppy extends Dog { String sound() { return "yip"; } }

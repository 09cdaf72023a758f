class Main {
    public static void main(String[] args) {
        new Child();
    }
}

class Parent {
    long count;
    long rest = 10 % count;
}

class Child extends Parent {}

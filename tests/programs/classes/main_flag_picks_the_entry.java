//@ flags: --main Second
class First {
    public static void main(String[] args) {
        System.out.println("First");
    }
}

class Second {
    public static void main(String[] args) {
        System.out.println("Second");
        First.main(null);
    }
}

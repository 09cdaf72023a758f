// Greets the world, or whoever is named: mjc run examples/Hello.java -- Ada
class Hello {
    public static void main(String[] args) {
        String name = "world";
        if (args.length > 0) {
            name = args[0];
        }
        System.out.println("Hello, " + name + "!");
    }
}

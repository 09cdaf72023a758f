//@ args: one -2 año
class Main {
    public static void main(String[] args) {
        int i = 0;
        while (i < args.length) {
            System.out.println(args[i] + " " + args[i].length());
            i = i + 1;
        }
        System.out.println(args[0] == "one");
    }
}

class Main {
    public static void main(String[] args) {
        String stem = "ab" + args.length;
        String left = stem + "L";
        String right = stem + "R";
        System.out.println(stem + " " + left + " " + right + " " + (left + left));

        String text = "";
        String earlier = null;
        int i = 0;
        while (i < 3000) {
            if (i == 12) earlier = text;
            text = text + i % 10;
            i = i + 1;
        }
        System.out.println(earlier + "! " + earlier.length() + " " + text.length());
    }
}

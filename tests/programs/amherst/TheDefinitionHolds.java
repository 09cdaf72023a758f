//@ dialect: amherst
//@ args: ignored
public class TheDefinitionHolds {
    static int calls;

    public static void main(String[] args) {
        System.out.print(args.length);
        int[][] rows;
        rows = new int[2][];
        rows[0] = rows[1] = new int[3];
        {
            String text;
            text = "\t\"" + 7 % 4 + "\\" + "\n";
            System.out.print(text);
            System.out.print(text.length());
        }
        if (rows[0] == rows[1] && rows != null || fails()) ; else {}
        if (1 + 2 * 3 - 8 / 2 / 2 >= 5 == true) show(1); else show("no");
        calls + 1;
        5;
        words = new String[1];
        words[0] = "end\n";
        show(words[0]);
    }

    static String[] words;

    static boolean fails() { return 1 / calls > 0; }
    public static void show(int n) { System.out.print(" " + n); }
    static void show(String text) { System.out.print(" " + text); return; }
}

import java.awt.*;
import java.awt.event.*;
import java.net.*;
import javax.sound.midi.*;
import javax.swing.*;
import org.example.Unknown;

public class Desktop extends JFrame implements ActionListener {
    private JButton button = new JButton("Play");
    private int clicks;

    public Desktop() {
        super("Title");
        setSize(300, 200);
        button.addActionListener(e -> clicks++);
    }

    @Override public void actionPerformed(ActionEvent e) {
        if (e.getSource() == button) clicks++;
        int width = getWidth() / 2;
        for (Component c : getComponents()) c.repaint();
    }

    @Override public void paint(Graphics g) { super.paint(g); g.drawLine(0, 0, 1, 1); }

    static int twice(int x) { return x * 2; }
    static native int peak(byte[] data);

    static void midi() {
        try {
            Synthesizer synth = MidiSystem.getSynthesizer();
            var channels = synth.getChannels();
            System.out.println(channels.length + 1);
        } catch (MidiUnavailableException e) {
            e.printStackTrace();
        }
    }

    static Object other() throws Exception {
        try (Socket socket = new Socket("localhost", 1)) { socket.getOutputStream().write(1); }
        Unknown.call(1);
        return Class.forName("x").getMethod("y").invoke(null);
    }

    public static void main(String[] args) {
        System.out.println(twice(21));
        try { SwingUtilities.invokeLater(() -> new Desktop().setVisible(true)); } catch (Exception e) { System.out.println("swallowed"); }
    }
}

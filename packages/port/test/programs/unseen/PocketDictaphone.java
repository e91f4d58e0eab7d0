import javax.sound.sampled.*;
import java.io.*;

public class PocketDictaphone
{
	static final float RATE = 16000.0F;
	private final Object m_lock = new Object();
	private TargetDataLine m_line;
	private ByteArrayOutputStream m_tape = new ByteArrayOutputStream();
	private volatile boolean m_bDone = false;

	class CaptureThread extends Thread
	{
		private int m_nWanted;

		CaptureThread(int nWanted)
		{
			super("capture");
			m_nWanted = nWanted;
		}

		public void run()
		{
			byte abData[] = new byte[640];
			try
			{
				while (m_tape.size() < m_nWanted)
				{
					int nRead = m_line.read(abData, 0, Math.min(abData.length, m_nWanted - m_tape.size()));
					if (nRead > 0) m_tape.write(abData, 0, nRead);
				}
			}
			finally
			{
				synchronized (m_lock)
				{
					m_bDone = true;
					m_lock.notifyAll();
				}
			}
		}
	}

	void record(AudioFormat format, double dSeconds) throws LineUnavailableException, InterruptedException
	{
		m_line = AudioSystem.getTargetDataLine(format);
		m_line.open(format);
		m_line.start();
		Thread thread = new CaptureThread((int) (dSeconds * RATE) * format.getFrameSize());
		out("Recording on thread '" + thread.getName() + "'...");
		thread.start();
		synchronized (m_lock)
		{
			while (!m_bDone) m_lock.wait();
		}
		thread.join();
		m_line.stop();
		m_line.close();
	}

	public static void main(String args[]) throws Exception
	{
		AudioFormat format = new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, RATE, 16, 1, 2, RATE, false);
		if (!AudioSystem.isLineSupported(new DataLine.Info(TargetDataLine.class, format)))
		{
			out("Line not supported");
			System.exit(1);
		}
		PocketDictaphone app = new PocketDictaphone();
		app.record(format, 0.25);
		byte[] abAudio = app.m_tape.toByteArray();
		File file = File.createTempFile("memo", ".wav", new File("."));
		AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(abAudio), format, abAudio.length / 2),
				AudioFileFormat.Type.WAVE, file);
		AudioFileFormat aff = AudioSystem.getAudioFileFormat(file);
		out("Saved " + aff.getFrameLength() + " frames as " + aff.getType() + ", " + file.length() + " bytes");
		out("Length: " + aff.getFrameLength() / RATE + " s");
		out("Erased: " + file.delete());
	}

	private static void out(String strMessage)
	{
		System.out.println(strMessage);
	}
}
